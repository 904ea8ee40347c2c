//! The files that a vector names, each checked once however often it is named.

use std::collections::HashMap;
use std::path::PathBuf;

use super::value::Value;
use crate::asset::{Asset, Folder, PictureFile};
use crate::error::Result;

pub(super) struct Files {
    folder: Folder,
    assets: HashMap<String, Asset>,
    pictures: HashMap<String, PictureFile>,
}

impl Files {
    pub(super) fn new(folder: Folder) -> Self {
        Self {
            folder,
            assets: HashMap::new(),
            pictures: HashMap::new(),
        }
    }

    pub(super) fn on_disk(&self) -> Vec<PathBuf> {
        let pictures = self.pictures.values().map(|picture| &picture.asset);
        let assets = self.assets.values().chain(pictures);
        let mut paths: Vec<_> = assets.filter_map(Asset::path).map(PathBuf::from).collect();
        paths.sort();
        paths
    }

    pub(super) fn asset(&mut self, path: Value) -> Result<Asset> {
        remembered(&mut self.assets, path, |path| self.folder.find(path))
    }

    pub(super) fn picture(&mut self, path: Value) -> Result<PictureFile> {
        remembered(&mut self.pictures, path, |path| {
            PictureFile::check(self.folder.find(path)?)
        })
    }
}

fn remembered<T: Clone>(
    known: &mut HashMap<String, T>,
    path: Value,
    find: impl FnOnce(&str) -> Result<T>,
) -> Result<T> {
    let path = path.text()?;
    if !known.contains_key(path) {
        known.insert(path.to_owned(), find(path)?);
    }
    Ok(known[path].clone())
}
