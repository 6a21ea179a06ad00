/** Internal: MATLAB files. */
package rakeness.signal.io.mat;
