package rakeness.view;

/** An answer over HTTP. */
record Reply(int status, String type, String text) {
  static Reply of(String type, String text) {
    return new Reply(200, type, text);
  }

  static Reply refusal(int status, String sentence) {
    return new Reply(status, "text/plain", sentence);
  }
}
