// Runs cosim_top for the Java host. The streams are described in docs/cosimulation.md.
#include <vector>

#include "Vtop.h"
#include "clocked.h"

namespace {

constexpr int kMeasurement = 'M';
constexpr int kHeartbeat = 'H';
// A heartbeat tells the host that long work goes on, and fails if the host is gone.
constexpr uint64_t kHeartbeatCycles = 1 << 18;
// More than the largest window takes with the most taps and the longest warm-up.
constexpr uint64_t kStuckCycles = uint64_t{1} << 29;
constexpr int kResetCycles = 8;

// False if the input has ended before the first element.
template <typename T>
bool receive(std::vector<T> &values) {
  const size_t count = std::fread(values.data(), sizeof(T), values.size(), stdin);
  if (count != 0 && count != values.size()) fail("the input ended in mid-record");
  return count != 0;
}

class Cosimulation {
 public:
  Cosimulation(FILE *host, int argc, char **argv) : host_(host), top_(argc, argv) {}

  void load(const std::vector<uint32_t> &image) {
    top_->run_i = 0;
    for (size_t word = 0; word < image.size(); word++) {
      top_->image_addr_i = word;
      top_->image_data_i = image[word];
      top_.cycle();
    }
    for (int i = 0; i < kResetCycles; i++) top_.cycle();
    top_->run_i = 1;
  }

  void convert(const std::vector<uint16_t> &samples, size_t lanes) {
    deadline_ = top_.cycles() + kStuckCycles;
    top_->sample_valid_i = 1;
    for (const uint16_t sample : samples) {
      top_->sample_i = sample;
      run_until(top_->sample_done_o);
    }
    top_->sample_valid_i = 0;

    std::vector<uint16_t> results(2 * lanes);
    for (size_t lane = 0; lane < lanes; lane++) {
      run_until(top_->result_valid_o);
      results[lane] = top_->code_o;
      results[lanes + lane] = top_->saturated_at_o;
    }
    send(kMeasurement, results);
  }

 private:
  void run_until(const uint8_t &signal) {
    do {
      top_.cycle();
      if (top_.cycles() % kHeartbeatCycles == 0) {
        send(kHeartbeat, {});
        if (top_.cycles() > deadline_) fail("the HDL never finished a window");
      }
    } while (!signal);
  }

  void send(int tag, const std::vector<uint16_t> &values) {
    std::fputc(tag, host_);
    if (!values.empty()) std::fwrite(values.data(), sizeof(uint16_t), values.size(), host_);
    if (std::fflush(host_) != 0) fail("the host has gone");
  }

  FILE *host_;
  Clocked<Vtop> top_;
  uint64_t deadline_ = 0;
};

}  // namespace

int main(int argc, char **argv) {
  Cosimulation simulation(fdopen(take_standard_output(), "wb"), argc, argv);

  std::vector<uint32_t> sizes(3);
  if (!receive(sizes)) fail("no image was sent");
  std::vector<uint32_t> image(sizes[0]);
  std::vector<uint16_t> samples(sizes[1]);
  const size_t lanes = sizes[2];
  if (!receive(image)) fail("no image was sent");

  simulation.load(image);
  while (receive(samples)) simulation.convert(samples, lanes);
  return EXIT_SUCCESS;
}
