#include "held_signals.hpp"

#include <array>
#include <atomic>
#include <csignal>

#include "flags.hpp"

namespace kerf::command {

namespace {

/// Holds back the signals that end a process, and raises the last of them when it goes.
class HeldSignals {
 public:
  HeldSignals() {
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      previous_[i] = std::signal(numbers[i], SIG_IGN);
      if (previous_[i] != SIG_IGN) std::signal(numbers[i], [](int number) { received = number; });
    }
  }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals() {
    for (std::size_t i = 0; i < numbers.size(); ++i) std::signal(numbers[i], previous_[i]);
    if (any()) std::raise(received.exchange(0));
  }

  static bool any() { return received != 0; }

 private:
  static constexpr std::array numbers = {SIGINT, SIGTERM, SIGHUP};
  static inline std::atomic<int> received = 0;
  std::array<void (*)(int), numbers.size()> previous_{};
};

}  // namespace

void write_holding_signals(const OutputFolder& folder, const std::vector<OutputFile>& files) {
  const HeldSignals signals;
  for_flag("--out", [&] { folder.write(files, HeldSignals::any); });
}

}  // namespace kerf::command
