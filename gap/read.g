ReadPackage("freeideal", "gap/json.gi");
ReadPackage("freeideal", "gap/process.gi");
ReadPackage("freeideal", "gap/rings.gi");
ReadPackage("freeideal", "gap/questions.gi");
ReadPackage("freeideal", "gap/lattice.gi");
ReadPackage("freeideal", "gap/freeideal.gi");
