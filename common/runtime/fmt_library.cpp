// The compiled part of fmt, for static programs: Debian has it only as a shared library.
// This file is built with -fkeep-inline-functions, so it defines what the headers declare in every other file.
#define FMT_HEADER_ONLY
#include <fmt/format.h>
