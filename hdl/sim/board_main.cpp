// Runs board_bench behind a pseudo-terminal, whose name it prints, until its input ends.
//
// Its input works the bench, and each order is echoed once it is carried out. 'R' presses the reset
// button. 'S' connects a front end and a signal, which repeats: then come M, the gain shift,
// whether symbols are binary and the number of samples in 32 bits each, and the 16-bit samples.
// 'F' programs the flash: then come an address and a length in 32 bits each, and the bytes.
#include <poll.h>

#include <vector>

#include "Vtop.h"
#include "ad1_model.h"
#include "clocked.h"
#include "flash_model.h"
#include "serial_bridge.h"

namespace {

constexpr uint64_t kCyclePs = 83'333;
constexpr int kSliceCycles = 2048;
// With the busy LED dark and the line quiet for this long, the simulation waits for the host.
constexpr int kIdleSlices = 8;
constexpr int kIdleMillis = 100;
// The signal until another is connected, in samples.
constexpr int kSinePeriod = 100;

template <typename T>
std::vector<T> receive(size_t count) {
  std::vector<T> values(count);
  if (std::fread(values.data(), sizeof(T), count, stdin) != count) fail("an order was cut short");
  return values;
}

class Bench {
 public:
  Bench(FILE *host, int argc, char **argv)
      : host_(host), top_(argc, argv), bridge_(cycles_per_bit()) {
    for (int i = 0; i < kSinePeriod; i++)
      signal_.push_back(8192 * std::sin(2 * M_PI * i / kSinePeriod));
    top_->button_n_i = 1;
    top_->rx_i = 1;
    // Past the power-on reset, during which nothing is received.
    run_slice();
    std::fprintf(host_, "%s\n", bridge_.port());
    std::fflush(host_);
  }

  // False once the input has ended.
  bool serve() {
    idle_slices_ = run_slice() ? 0 : std::min(idle_slices_ + 1, kIdleSlices);
    pollfd inputs[] = {{STDIN_FILENO, POLLIN, 0}, {bridge_.descriptor(), POLLIN, 0}};
    poll(inputs, 2, idle_slices_ == kIdleSlices ? kIdleMillis : 0);
    bridge_.exchange();
    return inputs[0].revents == 0 || obey(std::fgetc(stdin));
  }

 private:
  int cycles_per_bit() {
    top_->eval();
    return top_->cycles_per_bit_o;
  }

  // Whether the board was at work.
  bool run_slice() {
    bool active = false;
    for (int i = 0; i < kSliceCycles; i++) {
      top_.cycle();
      top_->rx_i = bridge_.step(top_->tx_o);
      active |= top_->busy_o || !bridge_.quiet();
      drive_analog_pins();
      top_->flash_data_i = flash_.drive(top_.cycles() * kCyclePs, top_->flash_cs_n_o,
                                        top_->flash_sck_o, top_->flash_data_o);
    }
    return active;
  }

  // The signal moves on whenever it is sampled, so a capture can be compared with the model's.
  void drive_analog_pins() {
    const uint64_t now_ps = top_.cycles() * kCyclePs;
    if (adc_.drive(now_ps, top_->adc_cs_n_o, top_->adc_sclk_o, adc_input_, top_->lane_o)) {
      adc_input_ = signal(++adc_samples_);
    }
    top_->adc_data_i = adc_.data(now_ps + kCyclePs);
    if (sampling_ && !top_->phase_sample_o) top_->signal_i = signal(++lane_samples_);
    sampling_ = top_->phase_sample_o;
  }

  double signal(size_t index) const { return signal_[index % signal_.size()] / 32768.0; }

  bool obey(int order) {
    if (order == 'R') {
      top_->button_n_i = 0;
      run_slice();
      top_->button_n_i = 1;
    } else if (order == 'S') {
      const std::vector<uint32_t> header = receive<uint32_t>(4);
      top_->last_lane_i = header[0] - 1;
      top_->gain_shift_i = header[1];
      top_->binary_i = header[2];
      if (header[3] > 0) signal_ = receive<int16_t>(header[3]);
      adc_samples_ = lane_samples_ = 0;
      top_->signal_i = adc_input_ = signal(0);
      adc_.power_up();
    } else if (order == 'F') {
      const std::vector<uint32_t> header = receive<uint32_t>(2);
      flash_.program(header[0], receive<uint8_t>(header[1]));
    } else {
      return false;
    }
    std::fputc(order, host_);
    return std::fflush(host_) == 0;
  }

  FILE *host_;
  Clocked<Vtop> top_;
  SerialBridge bridge_;
  Ad1Model adc_;
  FlashModel flash_;
  std::vector<int16_t> signal_;
  size_t adc_samples_ = 0, lane_samples_ = 0;
  double adc_input_ = 0;
  bool sampling_ = false;
  int idle_slices_ = 0;
};

}  // namespace

int main(int argc, char **argv) {
  Bench bench(fdopen(take_standard_output(), "wb"), argc, argv);
  while (bench.serve()) continue;
  return EXIT_SUCCESS;
}
