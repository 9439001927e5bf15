//! The `freeideal` program.

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    freeideal_cli::postpone_huge_pages();
    let status = freeideal_cli::run(std::env::args_os());
    _ = std::io::Write::flush(&mut std::io::stdout());
    // At an orderly exit the allocator hands its pages back one by one, which takes as long as a small problem.
    signal_hook::low_level::exit(status.into())
}
