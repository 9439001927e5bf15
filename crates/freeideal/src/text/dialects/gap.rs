//! GAP, as its reference manual has it under "Words", "Finitely Presented Groups" and "Finitely Presented Semigroups
//! and Monoids".

use super::language::Function::*;
use super::language::{InnerList, Language};

pub(super) const GAP: Language = Language {
    name: "GAP",
    tells: &[":=", "Comm(", "Subgroup("],
    prompts: &["gap>"],
    further_prompts: &[">"],
    output: &["<free group", "<fp group", "<free monoid", "<fp monoid"],
    needs_semicolon: true,
    functions: &[
        ("FreeGroup", FreeGroup),
        ("FreeMonoid", FreeMonoid),
        ("FactorGroupFpGroupByRels", Quotient),
        ("FactorFreeMonoidByRelations", Quotient),
        ("Subgroup", Subgroup),
        ("SubgroupNC", Subgroup),
        ("TrivialSubgroup", Subgroup),
        ("Group", Generated),
        ("GeneratorsOfGroup", Generators),
        ("GeneratorsOfMonoid", Generators),
        ("FreeGeneratorsOfFpGroup", Generators),
        ("AssignGeneratorVariables", NameGenerators),
        ("FreeGroupOfFpGroup", FreeGroupOf),
        ("RelatorsOfFpGroup", Relators),
        ("ParseRelators", ParseRelators),
        ("One", Identity),
        ("Identity", Identity),
        ("Inverse", Inverse),
        ("Comm", Commutator),
        ("LeftNormedComm", Commutator),
        ("Concatenation", Concatenation),
        ("Add", Add),
        ("Append", Append),
    ],
    questions: "AbelianInvariants CosetTable Display Elements IdGroup Index IsAbelian IsFinite IsNormal IsPerfect \
                IsSimple IsSolvable IsomorphismPermGroup Length LoadPackage Order Print SetName Size \
                StructureDescription View",
    directives: &["quit", "QUIT", "time"],
    inner_list: InnerList::Equation,
    ..Language::PLAIN
};
