// An SPI NOR flash with the commands READ and RELEASE FROM POWER-DOWN. It starts powered down,
// which is how an iCE40 leaves it after configuration.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

class FlashModel {
 public:
  // Erases all, writes these bytes, and powers down.
  void program(uint32_t address, std::vector<uint8_t> bytes) {
    start_ = address;
    bytes_ = std::move(bytes);
    awake_ps_ = kNever;
  }

  // Call with the pins as they are from now on. Gives the flash's data pin, which is pulled up.
  bool drive(uint64_t now_ps, bool cs_n, bool sck, bool data) {
    if (cs_n) {
      if (bits_ == kCommandBits && (header_ & 0xff) == kRelease) awake_ps_ = now_ps + kWakePs;
      bits_ = 0;
      selected_ps_ = now_ps;
      out_ = true;
    } else if (sck && !sck_) {
      if (bits_++ < kHeaderBits) header_ = header_ << 1 | data;
    } else if (!sck && sck_ && reading()) {
      const uint32_t bit = bits_ - kHeaderBits;
      const uint32_t at = (header_ & 0xffffff) + bit / 8 - start_;
      out_ = at >= bytes_.size() || (bytes_[at] << bit % 8 & 0x80);
    }
    sck_ = sck;
    return out_;
  }

 private:
  static constexpr uint32_t kRead = 0x03, kRelease = 0xab;
  static constexpr uint32_t kCommandBits = 8, kHeaderBits = 32;
  // The slower parts take this long.
  static constexpr uint64_t kWakePs = 30'000'000;
  static constexpr uint64_t kNever = UINT64_MAX;

  bool reading() const {
    return bits_ >= kHeaderBits && header_ >> 24 == kRead && selected_ps_ >= awake_ps_;
  }

  std::vector<uint8_t> bytes_;
  uint32_t start_ = 0, header_ = 0, bits_ = 0;
  uint64_t awake_ps_ = kNever, selected_ps_ = 0;
  bool sck_ = false, out_ = true;
};
