// What the rest of graphics needs to know of the window.
#pragma once

namespace attort::atto24 {

/// Fails with a message unless there is a window. One that the user has closed still counts.
[[nodiscard]] bool needWindow();

} // namespace attort::atto24
