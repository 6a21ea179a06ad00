/** Internal: text from instruments and spreadsheets. */
package rakeness.signal.io.text;
