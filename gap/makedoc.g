# Run in this folder. It builds the manual, and writes its examples to tst/ as tests.
if LoadPackage("AutoDoc") <> true then
  Error("the manual needs the package AutoDoc");
fi;
AutoDoc(rec(
  autodoc := rec(files := ["gap/freeideal.gd"], scan_dirs := []),
  scaffold := rec(TitlePage := rec(Author := ["The freeideal contributors"])),
  extract_examples := true,
));
QUIT;
