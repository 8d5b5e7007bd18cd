fn main() -> std::process::ExitCode {
    sheetsmith::main()
}
