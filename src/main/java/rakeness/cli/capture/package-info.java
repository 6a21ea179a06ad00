/** Internal: the commands that make, calibrate and decode a capture. */
package rakeness.cli.capture;
