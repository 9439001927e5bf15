# GAP's own operations on ideals. Its generic methods look for a basis over the field, and do not end.

# Whether the program knows all of them, and is needed: zero and the whole ring alone are left to GAP.
FREEIDEAL.Serves := function(ideals)
  local isPlain;
  isPlain := I -> IsFreeMagmaRing(I) or HasDimension(I) and Dimension(I) = 0;
  return not fail in List(ideals, FREEIDEAL.TryProblem) and not ForAll(ideals, isPlain);
end;

# An enumeration under relations may never end. So what the texts of the generators show is not asked.

FREEIDEAL.IsZeroProblem := problem -> ForAll(Concatenation(problem.generators, problem.relations), text -> text = "0");

FREEIDEAL.IsWholeProblem := problem -> FREEIDEAL.Text(problem.ring, One(problem.ring.algebra)) in problem.generators;

# Those of the texts that are not members at first sight.
FREEIDEAL.InDoubt := function(problem, texts)
  if FREEIDEAL.IsWholeProblem(problem) then
    return [];
  elif not IsEmpty(problem.relations) then
    texts := Difference(texts, Concatenation(problem.generators, problem.relations));
  fi;
  return Filtered(texts, text -> text <> "0");
end;

FREEIDEAL.ContainsTexts := function(I, texts)
  texts := FREEIDEAL.InDoubt(FREEIDEAL_Problem(I), texts);
  return IsEmpty(texts) or not false in FREEIDEAL.AskAbout([I], rec(command := "member", elements := texts)).members;
end;

FREEIDEAL.ContainsAll := function(I, elements)
  local ring;
  ring := FREEIDEAL_Problem(I).ring;
  return ForAll(elements, f -> FREEIDEAL.IsElement(ring, f)) and FREEIDEAL.ContainsTexts(I, FREEIDEAL.Texts(ring, elements));
end;

# Elements that lie in I just if all of J does; `fail` if there are none such. A relation of J can stand for its
# two-sided ideal only if I is two-sided too.
FREEIDEAL.Deciding := function(I, J)
  local outer, inner, relations;
  outer := FREEIDEAL_Problem(I);
  inner := FREEIDEAL_Problem(J);
  FREEIDEAL.CommonSide([outer, inner]);
  relations := Difference(inner.relations, Concatenation(outer.relations, ["0"]));
  if IsEmpty(relations) or outer.side = "both" or FREEIDEAL.IsZeroProblem(outer) or FREEIDEAL.IsWholeProblem(outer) then
    return Concatenation(inner.generators, relations);
  fi;
  return fail;
end;

FREEIDEAL.ContainsAtFirstSight := function(I, J)
  local texts;
  texts := FREEIDEAL.Deciding(I, J);
  return texts <> fail and IsEmpty(FREEIDEAL.InDoubt(FREEIDEAL_Problem(I), texts));
end;

FREEIDEAL.HaveRelations := ideals -> ForAny(ideals, I -> not IsEmpty(FREEIDEAL_Problem(I).relations));

FREEIDEAL.Inclusion := {I, J} -> FREEIDEAL.AskAbout([I, J], rec(command := "compare")).relation;

FREEIDEAL.Contains := function(I, J)
  local texts;
  texts := FREEIDEAL.Deciding(I, J);
  if texts = fail then
    return FREEIDEAL.Inclusion(I, J) in ["equal", "superset"];
  fi;
  return FREEIDEAL.ContainsTexts(I, texts);
end;

FREEIDEAL.AreEqual := function(I, J)
  if FREEIDEAL.ContainsAtFirstSight(I, J) then
    return FREEIDEAL.Contains(J, I);
  elif FREEIDEAL.ContainsAtFirstSight(J, I) then
    return FREEIDEAL.Contains(I, J);
  fi;
  return FREEIDEAL.Inclusion(I, J) = "equal";
end;

FREEIDEAL.IsCandidate := IsFLMLOR and IsElementOfFreeMagmaRingCollection;

InstallMethod(\in, "for an ideal of a free group algebra", IsElmsColls,
  [IsElementOfFreeMagmaRing, FREEIDEAL.IsCandidate], SUM_FLAGS,
function(f, I)
  if not FREEIDEAL.Serves([I]) then
    TryNextMethod();
  fi;
  return FREEIDEAL.ContainsAll(I, [f]);
end);

InstallMethod(IsSubset, "for an ideal of a free group algebra, and a list", IsIdenticalObj,
  [FREEIDEAL.IsCandidate, IsList and IsCollection], SUM_FLAGS,
function(I, elements)
  if not FREEIDEAL.Serves([I]) then
    TryNextMethod();
  fi;
  return FREEIDEAL.ContainsAll(I, Compacted(elements));
end);

FREEIDEAL.InstallForTwo := function(operation, method)
  InstallMethod(operation, "for ideals of a free group algebra", IsIdenticalObj,
    [FREEIDEAL.IsCandidate, FREEIDEAL.IsCandidate], SUM_FLAGS,
  function(I, J)
    if not FREEIDEAL.Serves([I, J]) then
      TryNextMethod();
    fi;
    return method(I, J);
  end);
end;

FREEIDEAL.InstallForTwo(\=, FREEIDEAL.AreEqual);

FREEIDEAL.InstallForTwo(IsSubset, FREEIDEAL.Contains);

FREEIDEAL.InstallForTwo(Intersection2, function(I, J)
  local ring, answer;
  if FREEIDEAL.HaveRelations([I, J]) and FREEIDEAL.ContainsAtFirstSight(I, J) then
    return J;
  elif FREEIDEAL.HaveRelations([I, J]) and FREEIDEAL.ContainsAtFirstSight(J, I) then
    return I;
  fi;
  ring := FREEIDEAL_Problem(I).ring;
  answer := FREEIDEAL.AskAbout([I, J], rec(command := "intersect"));
  return FREEIDEAL.Ideal(ring, answer.side, FREEIDEAL.Elements(ring, answer.firsts));
end);

FREEIDEAL.InstallForTwo(\+, function(I, J)
  local problems, ring, side, joined;
  problems := List([I, J], FREEIDEAL_Problem);
  ring := problems[1].ring;
  side := FREEIDEAL.CommonSide(problems);
  joined := key -> Concatenation(List(problems, problem -> problem.(key)));
  if ForAny([I, J], IsFreeMagmaRing) then
    return ring.algebra;
  elif ForAll(problems, problem -> problem.side = "both") then
    return TwoSidedIdealNC(ring.algebra, FREEIDEAL.Elements(ring, Concatenation(joined("generators"), joined("relations"))));
  elif IsEmpty(joined("relations")) then
    return FREEIDEAL.Ideal(ring, side, FREEIDEAL.Elements(ring, joined("generators")));
  fi;
  return FREEIDEAL.IdealOfProblem(
    rec(ring := ring, side := side, generators := joined("generators"), relations := joined("relations")));
end);

InstallMethod(IsTrivial, "for an ideal of a free group algebra", [FREEIDEAL.IsCandidate], SUM_FLAGS, function(I)
  if not FREEIDEAL.Serves([I]) then
    TryNextMethod();
  fi;
  return FREEIDEAL.IsZeroProblem(FREEIDEAL_Problem(I));
end);

# An ideal with relations is generated by its firsts.
FREEIDEAL.InstallFirsts := function(attribute, side)
  InstallMethod(attribute, "for an ideal with relations", [IsFLMLOR and HasFREEIDEAL_Problem], SUM_FLAGS, function(I)
    if FREEIDEAL_Problem(I).side <> side then
      TryNextMethod();
    fi;
    return ExposureBasis(I).firsts;
  end);
end;

FREEIDEAL.InstallFirsts(GeneratorsOfRightIdeal, "right");
FREEIDEAL.InstallFirsts(GeneratorsOfLeftIdeal, "left");
