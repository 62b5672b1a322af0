// A batch's lists and CSV files, and the records of its journal.
#include "batch/blocks.hpp"
#include "fuzz.hpp"
#include "io/bytes.hpp"

#include <cstdlib>

namespace {

std::unique_ptr<eostar::app::ItemSource> listed_items() {
  return eostar::app::open_inputs({"list"}, [](const eostar::Diagnostic& /*unused column*/) {});
}

/// A worker must make of a plain row what rank 0 would have made of it.
void compare_with_plain_rows(eostar::app::ItemSource& parsed, eostar::app::ItemSource& cut) {
  using eostar::pack;
  while (const auto expected = parsed.next()) {
    eostar::app::BatchItem found;
    if (eostar::app::PlainRows rows; cut.next_plain(rows, 1)) {
      eostar::unpack<eostar::app::PlainRows>(pack(rows)).parse_into({&found, 1});
    } else {
      found = cut.next().value();
    }
    if (pack(found) != pack(*expected)) std::abort();
  }
}

}  // namespace

void eostar::fuzz::batch_input(std::string_view input) {
  attempt([input] {
    static_cast<void>(unpack<std::vector<app::BatchRow>>(unpack<app::SolvedBlock>(input).rows));
  });
  write_parts(input, {"list"});
  compare_with_plain_rows(*listed_items(), *listed_items());
}
