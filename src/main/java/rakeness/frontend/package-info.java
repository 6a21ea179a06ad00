/** Internal: the switched-capacitor lanes and the ADC in Java, and the reading of their codes. */
package rakeness.frontend;
