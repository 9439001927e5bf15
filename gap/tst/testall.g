if LoadPackage("freeideal") <> true then
  FORCE_QUIT_GAP(1);
fi;
TestDirectory(DirectoriesPackageLibrary("freeideal", "tst"),
  rec(exitGAP := true, testOptions := rec(compareFunction := "uptowhitespace")));
FORCE_QUIT_GAP(1);
