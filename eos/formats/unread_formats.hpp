// Formats that are recognised but not read. Each error gives a command that converts the file.
#pragma once

#include "io/array_group.hpp"
#include "io/content.hpp"

namespace eostar {

/// Throws InputError for NumPy's, MATLAB's and other such files.
void refuse_unread_file(const InputFile& file, Content content);

/// The same for a zip archive that is a spreadsheet, or NumPy's. Does nothing for a folder.
void refuse_unread_archive(const std::filesystem::path& path, const std::vector<InputFile>& members);

/// For an HDF5 file in which no table was found.
InputError unread_hdf5_error(const InputFile& file, const ArrayGroup& root);

}  // namespace eostar
