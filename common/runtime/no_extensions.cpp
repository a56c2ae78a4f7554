// SQLite refers to dlopen for its extensions, which we never load. In a static program that reference draws a warning
// from the linker and pulls in a loader for shared libraries, so the linker's --wrap sends it here.

// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming): the linker chooses the name
extern "C" void* __wrap_dlopen(const char* /*path*/, int /*flags*/) {
    return nullptr;
}
