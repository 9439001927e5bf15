ReadPackage("freeideal", "lib/json.gi");
ReadPackage("freeideal", "lib/process.gi");
ReadPackage("freeideal", "lib/rings.gi");
ReadPackage("freeideal", "lib/questions.gi");
ReadPackage("freeideal", "lib/lattice.gi");
ReadPackage("freeideal", "lib/freeideal.gi");
