ReadPackage("freeideal", "gap/freeideal.gd");
ReadPackage("freeideal", "gap/internal.gd");
