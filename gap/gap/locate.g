# The body of a function, so that the availability test can read it too. It returns a record with the `path` of the
# program, or with `advice` on how to get it.

local environment, isProgram, folders, path;

environment := GAPInfo.SystemEnvironment;
isProgram := path -> path <> fail and IsExecutableFile(path) = true and IsDirectoryPath(path) <> true;

folders := Concatenation(DirectoriesPackagePrograms("freeideal"), DirectoriesPackageLibrary("freeideal", "bin"));
path := First(List(folders, folder -> Filename(folder, "freeideal")), isProgram);
if path <> fail then
  return rec(path := path);
fi;

if IsBound(environment.FREEIDEAL) and environment.FREEIDEAL <> "" then
  if isProgram(environment.FREEIDEAL) then
    return rec(path := environment.FREEIDEAL);
  fi;
  return rec(advice := [Concatenation("the variable FREEIDEAL is ", environment.FREEIDEAL, ", which is no program")]);
fi;

path := First(List(DirectoriesSystemPrograms(), folder -> Filename(folder, "freeideal")), isProgram);
if path <> fail then
  return rec(path := path);
fi;

return rec(advice := [
  "the program freeideal was not found. Get it by `pip install` on a wheel of the",
  "release, or by `cargo install --path crates/freeideal-cli` in the sources. Then put it",
  "on the PATH or in this package's folder bin, or set the variable FREEIDEAL to its path.",
]);
