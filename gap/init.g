ReadPackage("freeideal", "lib/freeideal.gd");
ReadPackage("freeideal", "lib/internal.gd");
