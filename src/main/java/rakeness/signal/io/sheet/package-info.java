/** Internal: Excel workbooks, whose sheets are read as tables of text are. */
package rakeness.signal.io.sheet;
