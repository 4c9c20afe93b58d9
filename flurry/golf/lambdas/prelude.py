"""The definitions that every term may use. Each is one line, and uses only those above it."""

PRELUDE = r"""compose f g x = f (g x)
succ n f = compose f (n f)
add m = m succ
mul = compose
pow base exponent = exponent base
pred n f x = n (\g h. h (g f)) (K x) I
sub m n = n pred m
true = K
false = K I
is-zero n = n (K false) true
pair a b f = f a b
fst p = p true
snd p = p false
fix f = (\x. x x) (\x. f (\v. x x v))
"""
