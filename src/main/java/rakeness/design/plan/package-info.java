/** Internal: from a request to rows and ranges. */
package rakeness.design.plan;
