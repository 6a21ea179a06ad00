/** Internal: the ROM image's layout and file formats. */
package rakeness.rom;
