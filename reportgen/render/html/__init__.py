"""The pages. The PDFs and Word are made from them."""
