#pragma once

namespace dlpa {

/// Unwinds a computation whose stop token has been triggered. The session that began it catches it and returns.
struct Interrupted {};

} // namespace dlpa
