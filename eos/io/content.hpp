// What kind of file something is, by its first bytes.
#pragma once

#include "io/files.hpp"

namespace eostar {

enum class Content {
  other,  ///< Text, if it is a table at all.
  archive,
  hdf5,
  athtab,
  numpy,
  pickle,
  matlab,
  matlab_hdf5,
  old_excel,
  parquet,
  fits,
};

/// Looks through compression. A folder is `other`, and so is a pipe, whose bytes can be read only once.
Content content_of(const InputFile& file);

/// Whether it is a file of named arrays that eostar can open.
constexpr bool holds_arrays(Content content) {
  return content == Content::hdf5 || content == Content::athtab;
}

}  // namespace eostar
