/** Internal: the web server of the live view. Its page is among the resources. */
package rakeness.view;
