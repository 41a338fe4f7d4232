// How much of the native stack a call may take. Only the code generator knows, or for WebAssembly
// only the host, so this is a generous estimate from the size of the code.
#pragma once

#include "attoc/Transforms/Pipeline.h"

namespace attoc::air {

/// In bytes, with what may be inlined into each function.
Table<FunctionId, int64_t> estimateFrames(const Module &module, const PipelineOptions &options);

} // namespace attoc::air
