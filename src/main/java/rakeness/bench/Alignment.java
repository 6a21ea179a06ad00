package rakeness.bench;

import rakeness.signal.PlayedSignal;

/**
 * Where some readings lie in the stimulus that was played.
 *
 * @param shift the readings' window r is the stimulus's r + shift
 * @param played the stimulus, with the windows' delay and drift
 */
public record Alignment(long shift, PlayedSignal played, Agreement agreement) {}
