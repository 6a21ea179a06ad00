package rakeness.api;

import rakeness.support.Feedback;

/** Sends what a command would print as a note to the platform's logger, named "rakeness". */
final class Notes {
  static final Feedback LOGGED =
      message -> System.getLogger("rakeness").log(System.Logger.Level.WARNING, message);

  private Notes() {}
}
