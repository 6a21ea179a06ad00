package rakeness.workflow.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import rakeness.board.link.SerialPorts;

class BoardAccessTest {
  private static final SerialPorts.Port JTAG =
      new SerialPorts.Port("/dev/ttyUSB0", null, null, null);
  private static final SerialPorts.Port UART =
      new SerialPorts.Port("/dev/ttyUSB1", null, null, "icebreaker");

  @Test
  void aPortIsChosenOnlyWhereOneAloneLooksLikeABoards() {
    assertThat(BoardAccess.onlyLikelyPort(List.of(JTAG, UART))).isEqualTo("/dev/ttyUSB1");
    assertThatThrownBy(() -> BoardAccess.onlyLikelyPort(List.of(JTAG)))
        .hasMessageContaining("No port");
    assertThatThrownBy(() -> BoardAccess.onlyLikelyPort(List.of(UART, UART)))
        .hasMessageContaining("Several");
  }
}
