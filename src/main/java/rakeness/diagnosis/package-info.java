/** Internal: from codes to the faults of the hardware that gave them. */
package rakeness.diagnosis;
