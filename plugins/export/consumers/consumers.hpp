// The codes that read cold tables. Each is defined in the file of its name.
#pragma once

#include "export/cold/consumer.hpp"

namespace eostar {

std::unique_ptr<Consumer> compose_consumer(const ConsumerSetting& setting);
std::unique_ptr<Consumer> lorene_consumer(const ConsumerSetting& setting);
std::unique_ptr<Consumer> rns_consumer(const ConsumerSetting& setting);
std::unique_ptr<Consumer> fuka_consumer(const ConsumerSetting& setting);
std::unique_ptr<Consumer> sgrid_consumer(const ConsumerSetting& setting);
std::unique_ptr<Consumer> elliptica_consumer(const ConsumerSetting& setting);
std::unique_ptr<Consumer> lal_consumer(const ConsumerSetting& setting);
std::unique_ptr<Consumer> csv_consumer(const ConsumerSetting& setting);

/// Throws InputError for a format of 3D tables.
std::unique_ptr<Consumer> make_consumer(ExportFormat format, const ConsumerSetting& setting);

}  // namespace eostar
