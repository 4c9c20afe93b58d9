import shutil

import pytest
from playwright.sync_api import expect

from tests.browsing import hosting
from toolchain.site import SITE, write_service_worker

CONTROLLED = "() => navigator.serviceWorker.controller !== null"
VERSIONS = """() => Promise.all(["app.js", "theme.css"].map(
    async (file) => (await (await fetch(file)).text()).endsWith("/*new*/")))"""
UPDATE = """async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing;
    while (worker && !["activated", "redundant"].includes(worker.state)) {
        await new Promise((resolve) => worker.addEventListener("statechange", resolve));
    }
}"""


@pytest.fixture
def site(tmp_path):
    return shutil.copytree(SITE, tmp_path / "copy")


def visit_once(visitor, address):
    ui = visitor(service_workers="allow").tab()
    ui.visit(address)
    ui.page.wait_for_function(CONTROLLED)
    return ui


def deploy(site):
    for file in (site / "app.js", site / "theme.css"):
        file.write_text(file.read_text() + "/*new*/")
    write_service_worker(site)


def test_after_one_visit_the_page_works_offline(visitor):
    with hosting(SITE) as address:
        ui = visit_once(visitor, address)
    ui.page.context.new_cdp_session(ui.page).send("Network.clearBrowserCache")
    ui.page.reload()
    assert ui["run"].is_visible()
    ui.wait("ready")
    assert ui.run()["output"] == "42\n"
    assert ui.run(lang="fluent", code="dup k")["output"] == "k k"


def test_a_new_deployment_replaces_the_old_one_whole(visitor, site):
    with hosting(site) as address:
        ui = visit_once(visitor, address)
        deploy(site)
        ui.page.evaluate(UPDATE)
        expect(ui["notices"]).to_contain_text("A new version")
        assert ui.page.evaluate(VERSIONS) == [False, False]  # the open page keeps its own files
        for _ in range(2):
            ui.page.reload()
            assert ui.page.evaluate(VERSIONS) == [True, True]
        ui.page.wait_for_function("async () => (await caches.keys()).length === 2")  # and the pins


def test_a_half_uploaded_deployment_is_not_used(visitor, site):
    with hosting(site) as address:
        ui = visit_once(visitor, address)
        deploy(site)
        shutil.copy(SITE / "theme.css", site)
        ui.page.evaluate(UPDATE)
        ui.page.reload()
        assert ui.page.evaluate(VERSIONS) == [False, False]
