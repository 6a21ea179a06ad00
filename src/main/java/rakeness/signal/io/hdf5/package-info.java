/** Internal: HDF5 files, which MATLAB version 7.3 is one kind of. */
package rakeness.signal.io.hdf5;
