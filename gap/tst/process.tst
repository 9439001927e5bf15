gap> START_TEST("process.tst");
gap> F := FreeGroup("x", "y");; A := GroupRing(Rationals, F);; x := F.1^Embedding(F, A);;
gap> I := RightIdeal(A, [x^3 - One(A)]);;
gap> infinite := IdealWithRelations(I, [Comm(F.1, F.2)]);;

# The manual as a PDF needs LaTeX, so its files are left out here.
gap> info := ShallowCopy(PackageInfo("freeideal")[1]);; info.PackageDoc := [];;
gap> Unbind(info.TestFile);; ValidatePackageInfo(info);
true

# One process answers many questions, errors among them.
gap> x^3 in I;; stream := FREEIDEAL.stream;;
gap> Number([1 .. 300], n -> x^n - One(A) in I);
100
gap> FreeRank(infinite : maxDimension := 100);
Error, freeideal: no answer within the dimension limit of 100: the quotient by the relations may be infinite
  hint: the enumeration had reached the dimension 101; one that ends can pass far beyond its answer on the way
  hint: the option maxDimension raises the limit
gap> ResetOptionsStack();
gap> request := rec(command := "info", problem := "< x, y | [x, y] >", timeout := 1/20);;
gap> FREEIDEAL.Ask(request).status;
3
gap> FreeRank(I : timeout := 60.5);
1
gap> IsIdenticalObj(stream, FREEIDEAL.stream);
true

# A question and an answer that are far longer than a terminal's buffer
gap> long := List([1 .. 5000], n -> 10^40 * x^(n mod 3));;
gap> RemainderModulo(long, RightIdeal(A, [])) = long;
true

# An answer that was never read is not taken for the next one.
gap> WriteLine(stream, "{\"command\": \"member\", \"problem\": \"1\", \"element\": \"x\"}");;
gap> FREEIDEAL.isWaiting := true;;
gap> x in I;
false
gap> IsClosedStream(stream);
true

# Nor is one that is still to come.
gap> FREEIDEAL.CanRead(FREEIDEAL.stream, 0);
false
gap> WriteLine(FREEIDEAL.stream, "{\"id\": 1, \"command\": \"info\", \"problem\": \"< x, y | [x, y] >\", \"timeout\": 1}");;
gap> x in I;
Error, freeideal: the program's answer does not belong to this question
gap> x in I;
false

# JSON
gap> text := "a\"\\\n\t\001α";;
gap> FREEIDEAL.FromJson(FREEIDEAL.ToJson(rec(a := [text, "", -12, [], true]))).a = [text, "", -12, [], true];
true
gap> STOP_TEST("process.tst");
