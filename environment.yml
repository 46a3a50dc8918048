# For conda and Binder. From this folder: conda env create -f environment.yml
name: dipwidgets
channels:
  - conda-forge
dependencies:
  - python=3.13 # Binder reads only this form, and takes its own default for a range
  - pip
  - anywidget>=0.9.18
  - imagecodecs>=2024.9.22
  - ipykernel>=6.29
  - ipywidgets>=8.1.5
  - jupyterlab>=4.2
  - lazy-loader>=0.4
  - matplotlib>=3.9
  - numpy>=2.0.2
  - pillow>=11.3
  - pillow-heif>=1.1 # pip's newest would replace conda's Pillow
  - pydicom>=3.0.1
  - scikit-image>=0.24
  - scipy>=1.13
  - sphinx>=9
  - sqlalchemy # for myst-nb; conda's nbgrader would overwrite a copy from pip
  - tifffile>=2024.9.20
  - voila>=0.5.8
  - pip:
      - furo>=2024.8.6 # conda-forge's 2024.8.6 needs a Sphinx below 9
      - latex2mathml>=3.77
      - markdown-it-py>=4.1 # conda-forge's myst-parser 5.0.0 needs an older one
      - myst-nb>=1.4
      - opencv-python-headless>=4.10.0.84
      - sphinx-mathjax-offline>=0.0.2
      - sphinx-revealjs>=3.2,<4
      - .
