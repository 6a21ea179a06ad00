/** Internal: Monte-Carlo sweeps over designs and front ends. */
package rakeness.experiment.sweep;
