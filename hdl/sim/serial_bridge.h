// The board's USB serial bridge: a pseudo-terminal on one side, and the two UART pins on the other.
// It runs at the rate that the host has set, so a wrong rate garbles bytes as it would on a board.
#pragma once

#include <fcntl.h>
#include <sys/ioctl.h>
#include <termios.h>

#include <cstdint>
#include <deque>
#include <vector>

#include "clocked.h"

class SerialBridge {
 public:
  explicit SerialBridge(double board_cycles_per_bit) : board_cycles_per_bit_(board_cycles_per_bit) {
    master_ = posix_openpt(O_RDWR | O_NOCTTY);
    if (master_ < 0 || grantpt(master_) != 0 || unlockpt(master_) != 0) {
      fail("cannot open a pseudo-terminal");
    }
    // While we hold the host's side too, hosts can come and go without a hang-up.
    slave_ = open(port(), O_RDWR | O_NOCTTY);
    termios settings;
    if (slave_ < 0 || tcgetattr(slave_, &settings) != 0) fail("cannot set up the pseudo-terminal");
    cfmakeraw(&settings);
    tcsetattr(slave_, TCSANOW, &settings);
    fcntl(master_, F_SETFL, O_NONBLOCK);
  }

  const char *port() const { return ptsname(master_); }

  int descriptor() const { return master_; }

  bool quiet() const { return to_board_.empty() && sending_ == 0 && receiving_ == 0; }

  // Moves bytes to and from the host. What a stalled host has no room for is lost.
  void exchange() {
    if (!to_host_.empty()) {
      [[maybe_unused]] const ssize_t kept = write(master_, to_host_.data(), to_host_.size());
      to_host_.clear();
    }
    uint8_t bytes[kReadAhead];
    const ssize_t count = to_board_.size() < kReadAhead ? read(master_, bytes, kReadAhead) : 0;
    if (count > 0) {
      to_board_.insert(to_board_.end(), bytes, bytes + count);
      cycles_per_bit_ = host_cycles_per_bit();
    }
    // A killed host would otherwise keep its exclusive hold on the port for ever.
    ioctl(slave_, TIOCNXCL);
  }

  // One clock cycle: takes the FPGA's TX pin and gives its RX pin.
  bool step(bool tx) {
    if (receiving_ == 0) {
      if (!tx) {
        receiving_ = kFrameBits;
        receive_wait_ = cycles_per_bit_ / 2;
      }
    } else if ((receive_wait_ -= 1) <= 0) {
      receive_wait_ += cycles_per_bit_;
      if (--receiving_ == 0) to_host_.push_back(received_);
      received_ = received_ >> 1 | tx << 7;
    }

    if (sending_ != 0 && (send_wait_ -= 1) <= 0) {
      send_wait_ += cycles_per_bit_;
      sending_ >>= 1;
    }
    if (sending_ == 0 && !to_board_.empty()) {
      sending_ = 1 << (kFrameBits - 1) | to_board_.front() << 1;
      send_wait_ = cycles_per_bit_;
      to_board_.pop_front();
    }
    return sending_ == 0 || (sending_ & 1);
  }

 private:
  static constexpr int kFrameBits = 10;
  static constexpr size_t kReadAhead = 256;
  static constexpr double kClockHz = 12e6;

  // A host that has set no rate that is listed here gets the board's.
  double host_cycles_per_bit() const {
    static constexpr std::pair<speed_t, double> kRates[] = {
        {B9600, 9600},     {B57600, 57600},   {B115200, 115200}, {B230400, 230400},
#ifdef B3000000
        {B460800, 460800}, {B921600, 921600}, {B1000000, 1e6},   {B2000000, 2e6},   {B3000000, 3e6},
#endif
    };
    termios settings;
    if (tcgetattr(slave_, &settings) == 0) {
      for (const auto &[code, baud] : kRates) {
        if (cfgetospeed(&settings) == code) return kClockHz / baud;
      }
    }
    return board_cycles_per_bit_;
  }

  int master_, slave_;
  const double board_cycles_per_bit_;
  double cycles_per_bit_ = board_cycles_per_bit_;
  std::deque<uint8_t> to_board_;
  std::vector<uint8_t> to_host_;
  double send_wait_ = 0, receive_wait_ = 0;
  uint16_t sending_ = 0;  // the bits still to go, the stop bit on top
  int receiving_ = 0;     // how many bits are still to come
  uint8_t received_ = 0;
};
