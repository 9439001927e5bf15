# Random ideals over each kind of field, on both sides, against GAP's own arithmetic.
gap> START_TEST("properties.tst");
gap> source := RandomSource(IsMersenneTwister, 1);;
gap> F := FreeGroup("x", "y");;
gap> word := n -> Product([1 .. Random(source, 0, n)], i -> F.(Random(source, 1, 2))^Random(source, [-1, 1]), One(F));;
gap> scalar := function(K)
>   if K = Rationals then return Random(source, [-3, -1, 1, 2]) / Random(source, 1, 3); fi;
>   if IsPrimeField(K) then return Random(source, 1, Size(K) - 1) * One(K); fi;
>   return Z(Size(K))^Random(source, 0, 1000);
> end;;
gap> check := function(K, side)
>   local A, element, ideal, combine, generators, I, J, f, g, d, basis, both;
>   A := GroupRing(K, F);
>   element := n -> Sum([1 .. n], i -> scalar(K) * word(3)^Embedding(F, A));
>   if side = "right" then
>     ideal := list -> RightIdeal(A, list);
>     combine := {fs, cs} -> Sum([1 .. Length(fs)], i -> fs[i] * cs[i], Zero(A));
>   else
>     ideal := list -> LeftIdeal(A, list);
>     combine := {fs, cs} -> Sum([1 .. Length(fs)], i -> cs[i] * fs[i], Zero(A));
>   fi;
>   generators := [element(3), element(2)];
>   I := ideal(generators);
>   J := ideal([element(3), generators[1]]);
>   f := combine(generators, [element(2), element(1)]);
>   g := element(4);
>   d := DivisionModulo(g, I, "revshortlex");
>   basis := ExposureBasis(I, [F.2, F.1]);
>   both := Intersection(I, J);
>   return [
>     f in I,
>     combine(generators, CoefficientsInGenerators(f, I)) = f,
>     (g in I) = IsZero(d.remainder) and (g in I) = (CoefficientsInGenerators(g, I) <> fail),
>     d.seconds = [fail] or g = combine(d.firsts, d.firstQuotients) + combine(d.seconds, d.secondQuotients) + d.remainder,
>     RemainderModulo([f + g, f], I, "revshortlex") = [d.remainder, Zero(A)],
>     ideal(basis.firsts) = I and FreeRank(ideal(generators)) = Length(basis.firsts),
>     IsSubset(I, both) and IsSubset(J, both) and IsSubset(both, [generators[1]]) and IsSubset(I + J, I),
>     FreeRank(I + J) + FreeRank(both) = FreeRank(I) + FreeRank(J),
>     IsPrimitiveInIdeal(basis.firsts[1], I) and ideal(FreeBasisContaining(basis.firsts[1], I)) = I,
>   ];
> end;;
gap> fields := [Rationals, GF(2), GF(7), GF(4), GF(81), GF(2^16), GF(65537), GF(2^61 - 1)];;
gap> Filtered(Cartesian(fields, ["right", "left"], [1 .. 6]), case -> false in check(case[1], case[2]));
[  ]

# The matrices satisfy the relations, and take the vector to each basis vector.
gap> checkQuotient := function(K, makeIdeal)
>   local A, relators, I, quotient, matrix, image, n;
>   A := GroupRing(K, F);
>   relators := [F.1^2, F.2^3, (F.1 * F.2)^4];
>   I := IdealWithRelations(makeIdeal(A, [F.1^Embedding(F, A) + One(A)]), relators);
>   quotient := QuotientRepresentation(I);
>   n := QuotientDimension(I);
>   matrix := w -> MappedWord(w, GeneratorsOfGroup(F), quotient.matrices);
>   if makeIdeal = RightIdeal then image := w -> quotient.vector * matrix(w); else image := w -> matrix(w) * quotient.vector; fi;
>   return n = 12 and ForAll(relators, w -> IsOne(matrix(w))) and List(quotient.words, image) = IdentityMat(n, K);
> end;;
gap> ForAll(fields, K -> checkQuotient(K, RightIdeal) and checkQuotient(K, LeftIdeal));
true

# The measure of a word in GL(2, 2), by counting.
gap> w := F.1^2;; G := GL(2, 2);;
gap> Value(WordMeasure(GroupRing(GF(2), F), w), 4) = Sum(G, g -> 2^(2 - RankMat(g^2 - g^0))) / Size(G);
true
gap> STOP_TEST("properties.tst");
