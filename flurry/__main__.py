from flurry.cli.main import main

main()
