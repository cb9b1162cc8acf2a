rule(r1, if has(hair) or gives(milk) then mammal).
rule(r2, if mammal and eats(meat) then carnivore).
rule(r3, if carnivore and colour(tawny) and has(spots) then is_a(cheetah)).
rule(r4, if carnivore and colour(tawny) and has(stripes) then is_a(tiger)).
