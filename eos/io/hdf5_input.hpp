// Reading HDF5 files.
#pragma once

#include "io/array_group.hpp"
#include "io/files.hpp"

namespace eostar {

/// The groups of a file, with their short attributes. An array is read when it is asked for, and keeps the
/// file open until then. No other file is ever read: only hard links are followed, and external data is
/// refused. A packed file is unpacked into memory. Throws InputError, also if this build has no HDF5.
ArrayGroup open_hdf5(const InputFile& file);

}  // namespace eostar
