// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {BatchMintMetadata} from "../../../contracts/drop/BatchMintMetadata.sol";
import {DelayedReveal} from "../../../contracts/drop/DelayedReveal.sol";
import {VM} from "../support/Vm.sol";

/// @dev A contract of someone's own, from the two mixins alone.
contract InheritingTest is BatchMintMetadata, DelayedReveal {
    function reveal(uint256 index, bytes calldata key) external override returns (string memory revealedURI) {
        uint256 batchId = getBatchIdAtIndex(index);
        revealedURI = getRevealURI(batchId, key);
        _setEncryptedData(batchId, "");
        _setBaseURI(batchId, revealedURI);
    }

    function testTheMixinsWorkByThemselves() public {
        (uint256 next, ) = _batchMintMetadata(1, 300, "first/");
        (, uint256 batchId) = _batchMintMetadata(next, 5, "soon/");
        bytes32 provenance = keccak256(abi.encodePacked("second/", "key", block.chainid));
        _setEncryptedData(batchId, abi.encode(this.encryptDecrypt("second/", "key"), provenance));
        this.reveal(1, "key");

        (uint256 found, uint256 index) = _getBatchId(301);
        VM.assertEq(abi.encode(found, index), abi.encode(306, 1));
        VM.assertEq(_getBaseURI(300), "first/");
        VM.assertEq(_getBaseURI(305), "second/");
    }
}
