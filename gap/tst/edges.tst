gap> START_TEST("edges.tst");
gap> F := FreeGroup("x", "y");; A := GroupRing(GF(2), F);;
gap> x := F.1^Embedding(F, A);; y := F.2^Embedding(F, A);; one := One(A);;
gap> I := RightIdeal(A, [x + one]);; zero := RightIdeal(A, []);; L := LeftIdeal(A, [x + one]);;

# Zero and the whole ring
gap> List([zero, A, RightIdeal(A, [Zero(A)])], J -> [FreeRank(J), QuotientDimension(J)]);
[ [ 0, infinity ], [ 1, 0 ], [ 0, infinity ] ]
gap> [I + zero = I, L + zero = L, I + A = A, Intersection(A, L) = L, IsSubset(I, zero), IsSubset(zero, I), A = I];
[ true, true, true, true, true, false, false ]
gap> Intersection(I, RightIdeal(A, [y + one])) = zero;
true
gap> ExposureBasis(A).seconds;
[ fail ]
gap> QuotientRepresentation(A);
rec( matrices := [ [  ], [  ] ], vector := [  ], words := [  ] )
gap> [IsSubset(I, []), RemainderModulo([], I), CoefficientsInGenerators(Zero(A), zero)];
[ true, [  ], [  ] ]
gap> [InnerRank(A, []), InnerRank(A, [[]]), InnerRank(A, [[x, y]]), InnerRank(A, [[x], [y]]), InnerRank(A, [[0*x], [0*x]])];
[ 0, 0, 1, 1, 0 ]
gap> FreeRank(GroupRing(Rationals, FreeGroup(0)));
1

# Sides, and coefficients from outside the field
gap> [(x + one)*y in I, (x + one)*y in L, y*(x + one) in L, Z(4)*(x + one) in I];
[ true, false, true, false ]

# Relations
gap> M := L + TwoSidedIdeal(A, [x^2 + one, y^2 + one, x*y*x + y*x*y]);
<left ideal with 3 relations>
gap> N := IdealWithRelations(zero, [F.1^2, F.2^2, (F.1*F.2)^3]);;
gap> [N + L = M, IsSubset(M, N), IsSubset(I + N, N), QuotientDimension(N + N), N + A = A, IsTrivial(M), IsTrivial(N + zero)];
[ true, true, true, 6, true, false, false ]
gap> [x*y + one in AugmentationIdeal(A), x in AugmentationIdeal(A), FreeRank(AugmentationIdeal(A))];
[ true, false, 2 ]
gap> IdealWithRelations(I, [x^2]) = A;
#I  freeideal: a relation is a unit, so the quotient is zero; give a relator as a word of the group
true
gap> [QuotientDimension(M), QuotientDimension(M + LeftIdeal(A, [y + one])), M = LeftIdeal(A, GeneratorsOfLeftIdeal(M))];
[ 3, 1, true ]
gap> CoefficientsInGenerators(y^2 + one, M) * GeneratorsOfLeftIdeal(M) = y^2 + one;
true

# What the generators show needs no enumeration, which here would never end.
gap> c := x*y - y*x;; K := TwoSidedIdeal(A, [c]);; right := RightIdeal(A, [c]);;
gap> [IsSubset(A, K), IsSubset(K, K), Zero(A) in K, c in K, IsSubset(K, [c, Zero(A)]), K = TwoSidedIdeal(A, [c])];
[ true, true, true, true, true, true ]
gap> [IsSubset(K, zero), IsSubset(zero, K), K = zero, zero = K, IsSubset(K, right), IsSubset(I + K, K), IsSubset(I + K, I)];
[ true, false, false, false, true, true, true ]
gap> [Intersection(A, K) = K, Intersection(K, K) = K, IsTrivial(Intersection(K, zero)), K + K = K, K + A = A];
[ true, true, true, true, true ]
gap> IsSubset(RightIdeal(A, [one]), K);
true
gap> [IsSubset(AugmentationIdeal(A), K), IsSubset(TwoSidedIdeal(A, [x^2 + one, y^2 + one, x*y*x + y*x*y]), K)];
[ true, false ]

# A member of a right ideal does not bring its two-sided ideal with it.
gap> klein := TwoSidedIdeal(A, [x^2 + one, y^2 + one, c]);;
gap> [IsSubset(RightIdeal(A, [x^2 + one, y^2 + one, c]), klein), IsSubset(I + klein, klein + RightIdeal(A, [y + one]))];
[ false, false ]

# On one letter, GAP makes every ideal two-sided.
gap> C := FreeGroup("t");; R := GroupRing(Rationals, C);; t := C.1^Embedding(C, R);; e := One(R);;
gap> generators := [t^6 - e, t^4 - e];; ideals := List([RightIdeal, LeftIdeal, TwoSidedIdeal], make -> make(R, generators));;
gap> List(ideals, J -> [CoefficientsInGenerators(t^2 - e, J) * generators = t^2 - e, CoefficientsInGenerators(t - e, J)]);
[ [ true, fail ], [ true, fail ], [ true, fail ] ]
gap> J := ideals[1];; [IsPrimitiveInIdeal(t^2 - e, J), InnerRank(J, R), FreeRank(J), QuotientDimension(J), J = ideals[2]];
[ true, 1, 1, 2, true ]
gap> cube := LeftIdeal(R, [t^3 - e]);;
gap> List([J + cube, Intersection(J, cube), IdealWithRelations(J, [C.1^5]), RightIdeal(R, [0*t])], QuotientDimension);
[ 1, 4, 1, infinity ]

# Other group rings are left to GAP.
gap> S := GroupRing(GF(2), SymmetricGroup(3));; g := (1,2)^Embedding(UnderlyingMagma(S), S);;
gap> [g + One(S) in RightIdeal(S, [g + One(S)]), g in RightIdeal(S, [g + One(S)])];
[ true, false ]

# Any names are safe.
gap> G := FreeGroup("g2", "a b\"\\", "1", "e", "e", "Z(2)", "relations:", "α");; B := GroupRing(Rationals, G);;
gap> letters := List(GeneratorsOfGroup(G), g -> g^Embedding(G, B));;
gap> J := RightIdeal(B, List([1 .. 8], i -> letters[i] - i*One(B)));;
gap> RemainderModulo(letters, J) = [1 .. 8] * One(B);
true
gap> ExposureBasis(J, "start(1, α^-1, g2)").firsts[1] = letters[8]^-1 - 1/8*One(B);
true
gap> ExposureBasis(J, "start(1, e)");
Error, freeideal: in the order, e is not the name of exactly one generator

# Errors
gap> IsPrimitiveInIdeal(y, I);
Error, freeideal: the element is not a member: its remainder is y
gap> QuotientRepresentation(I);
Error, freeideal: the codimension is infinite, so the letters have no matrices
gap> ExposureBasis(I, "shortlex(g1, g2)");
Error, freeideal: in the order, g1 is not the name of exactly one generator
gap> ExposureBasis(I, 3);
Error, freeideal: an order is one list of letters, or one string
gap> RemainderModulo(3, I);
Error, freeideal: 3 is not an element of the group ring
gap> I = L;
Error, freeideal: the ideals must lie in one ring, and on one side
gap> FreeRank(RightIdeal(S, [g]));
Error, freeideal: the ring must be GroupRing(K, F) for a free group F
gap> WordMeasure(GroupRing(GF(2^17), F), F.1);
Error, freeideal: the field must be Rationals, GF(p) with p < 2^63, or GF(q) with q <= 2^16
gap> WordMeasure(GroupRing(GF(2), Subgroup(F, [F.1^2])), F.1^2);
Error, freeideal: the group must be a whole free group of finite rank, as FreeGroup makes it
gap> FreeRank(Integers);
Error, freeideal: expected an ideal of GroupRing(K, F) for a free group F
gap> IdealWithRelations(I, x);
Error, freeideal: the relations must be a list
gap> STOP_TEST("edges.tst");
