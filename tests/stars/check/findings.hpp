// Looking into a check's report.
#pragma once

#include <eostar/check.hpp>

#include <string>

namespace eostar::testing {

/// The first finding of a kind, which must be there.
Finding finding_of(const CheckReport& report, const std::string& kind);
bool has_finding(const CheckReport& report, const std::string& kind);
/// The kinds of the errors and warnings, between blanks.
std::string alarms(const CheckReport& report);
/// The number that follows some words in a message.
double number_after(const Finding& finding, const std::string& words);

}  // namespace eostar::testing
