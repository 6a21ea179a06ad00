/**
 * The library: from sample signals to a {@link rakeness.api.Design}, through a {@link
 * rakeness.api.Device} to a capture, and back to a {@link rakeness.api.Signal}.
 *
 * <p>This package stays compatible from release to release. All other packages are internal.
 */
package rakeness.api;
