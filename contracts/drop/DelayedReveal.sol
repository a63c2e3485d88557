// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

/// @notice Keeps a batch's true base URI encrypted until its key is published, in thirdweb's format.
/// @dev The data is `abi.encode(ciphertext, keccak256(uri ++ key ++ chainId))`. Anyone can test a guess at the key
/// offline, so the key must be random or stretched. A node that answers `encryptDecrypt` or `getRevealURI` sees it.
abstract contract DelayedReveal {
    mapping(uint256 batchId => bytes) public encryptedData;

    event TokenURIRevealed(uint256 indexed index, string revealedURI);

    error DelayedRevealNothingToReveal();
    error DelayedRevealIncorrectResultHash(bytes32 expected, bytes32 actual);

    /// @param index The batch's place in the list, and not its id.
    function reveal(uint256 index, bytes calldata key) external virtual returns (string memory revealedURI);

    function getRevealURI(uint256 batchId, bytes calldata key) public view returns (string memory revealedURI) {
        if (!isEncryptedBatch(batchId)) revert DelayedRevealNothingToReveal();
        (bytes memory ciphertext, bytes32 provenance) = _decodeEncrypted(encryptedData[batchId]);
        revealedURI = string(encryptDecrypt(ciphertext, key));
        bytes32 actual = keccak256(abi.encodePacked(revealedURI, key, block.chainid));
        if (actual != provenance) revert DelayedRevealIncorrectResultHash(provenance, actual);
    }

    function isEncryptedBatch(uint256 batchId) public view returns (bool) {
        return encryptedData[batchId].length != 0;
    }

    /// @notice XORs each 32 bytes with the hash of the key and their offset. Doing it twice gives the data back.
    function encryptDecrypt(bytes memory data, bytes calldata key) public pure returns (bytes memory result) {
        uint256 length = data.length;
        result = new bytes(length);
        bytes32 pad;
        for (uint256 i = 0; i < length; ++i) {
            if (i % 32 == 0) pad = keccak256(abi.encodePacked(key, i));
            result[i] = data[i] ^ pad[i % 32];
        }
    }

    function _setEncryptedData(uint256 batchId, bytes memory data) internal {
        encryptedData[batchId] = data;
    }

    function _decodeEncrypted(bytes memory data) internal pure returns (bytes memory ciphertext, bytes32 provenance) {
        return abi.decode(data, (bytes, bytes32));
    }
}
