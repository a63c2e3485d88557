// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {MintRequest} from "../../../contracts/token/MintRequest.sol";
import {SignatureMint} from "../../../contracts/token/SignatureMint.sol";
import {VM} from "./Vm.sol";

/// @notice Signs as a client does, sharing no hashing code with the contracts.
library Signing {
    function sign(SignatureMint token, uint256 key, MintRequest memory req) internal view returns (bytes memory) {
        return signAs(token, key, req, token.name(), "price");
    }

    function signPerToken(
        SignatureMint token,
        uint256 key,
        MintRequest memory req
    ) internal view returns (bytes memory) {
        return signAs(token, key, req, "SignatureMintERC20", "pricePerToken");
    }

    function signAs(
        SignatureMint token,
        uint256 key,
        MintRequest memory req,
        string memory domainName,
        string memory priceField
    ) internal view returns (bytes memory) {
        return signTyped(key, domain(address(token), domainName, "1"), _structHash(req, priceField));
    }

    function signTyped(uint256 key, bytes32 separator, bytes32 structHash) internal pure returns (bytes memory) {
        bytes32 digest = keccak256(abi.encodePacked(hex"1901", separator, structHash));
        (uint8 v, bytes32 r, bytes32 s) = VM.sign(key, digest);
        return abi.encodePacked(r, s, v);
    }

    function domain(address token, string memory name, string memory version) internal view returns (bytes32) {
        bytes32 typeHash = keccak256(
            "EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)"
        );
        return keccak256(abi.encode(typeHash, keccak256(bytes(name)), keccak256(bytes(version)), block.chainid, token));
    }

    function _structHash(MintRequest memory req, string memory priceField) private pure returns (bytes32) {
        bytes memory typeString = abi.encodePacked(
            "MintRequest(address to,address primarySaleRecipient,uint256 quantity,uint256 ",
            priceField,
            ",address currency,uint128 validityStartTimestamp,uint128 validityEndTimestamp,bytes32 uid)"
        );
        return keccak256(abi.encode(keccak256(typeString), req));
    }
}
