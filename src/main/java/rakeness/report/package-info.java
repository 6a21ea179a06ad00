/** Internal: plots and HTML pages. */
package rakeness.report;
