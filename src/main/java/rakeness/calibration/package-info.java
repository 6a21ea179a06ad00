/** Internal: measuring a front end from its codes. */
package rakeness.calibration;
